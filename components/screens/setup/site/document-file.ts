import { Refusal } from "@/lib/common/errors";
import { parseSiteDocument, type SiteDocument } from "@/lib/monitoring/site/document";

/** The most that the API takes in one request. */
const LARGEST_MEGABYTES = 16;

/** A site document from a chosen file, or a refusal that says why it is none. */
export async function readDocumentFile(file: File): Promise<SiteDocument> {
  if (file.size > LARGEST_MEGABYTES * 2 ** 20) {
    throw new Refusal("too-large", `A site document can be at most ${LARGEST_MEGABYTES} MB.`);
  }
  const text = await file.text();
  try {
    return parseSiteDocument(JSON.parse(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new Refusal(
      "invalid",
      "It is not a site document, which is a JSON file that Set-up exports.",
    );
  }
}
