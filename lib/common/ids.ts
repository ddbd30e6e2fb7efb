/** "river", and then "river-2". */
export function numbered(stem: string): (count: number) => string {
  return (count) => (count === 1 ? stem : `${stem}-${count}`);
}
