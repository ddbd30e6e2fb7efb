/**
 * React sends a page's data to the browser an object at a time, which for thousands of points
 * costs more than reading them did. As one string they cost almost nothing.
 */
export type Packed<Data> = string & { readonly data?: Data };

/** For plain data only: no dates, and no numbers that are not finite. */
export function pack<Data>(data: Data): Packed<Data> {
  return JSON.stringify(data);
}

export function unpack<Data>(packed: Packed<Data>): Data {
  return JSON.parse(packed) as Data;
}
