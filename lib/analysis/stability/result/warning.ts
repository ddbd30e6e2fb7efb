/** Something that an engineer should know before relying on a solution. */
export interface Warning {
  text: string;
  /** Whether it means that the factor may be too high, or unreliable. */
  isDoubt: boolean;
}

export const note = (text: string): Warning => ({ text, isDoubt: false });

export const doubt = (text: string): Warning => ({ text, isDoubt: true });
