import type { ReactElement } from "react";
import { placeName } from "@/components/screens/setup/form/problems";
import { Notice } from "@/components/shared/ui/notice";
import type { FieldProblem } from "@/lib/common/errors";

const MOST_LISTED = 6;

interface MissingProps {
  problems: readonly FieldProblem[];
  onShow: (field: string) => void;
}

/** What stands between a draft and its factor of safety. Each line leads to its control. */
export function Missing({ problems, onShow }: MissingProps): ReactElement {
  return (
    <Notice title="Still needed for a factor of safety">
      <ul>
        {problems.slice(0, MOST_LISTED).map(({ field, message }) => (
          <li key={field}>
            <button
              type="button"
              className="link py-0.5 text-left pointer-coarse:py-1.5"
              onClick={() => onShow(field)}
            >
              {placeName(field)}
            </button>
            : {message.charAt(0).toLowerCase() + message.slice(1)}
          </li>
        ))}
        {problems.length > MOST_LISTED && <li>And {problems.length - MOST_LISTED} more.</li>}
      </ul>
    </Notice>
  );
}
