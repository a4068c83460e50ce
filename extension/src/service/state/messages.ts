/** What the user must agree to before a command goes on. */
export interface Question {
  title: string;
  text: string;
  /** The label of the button that agrees. */
  agree: string;
}

export const messages = {
  question: null as Question | null,
  /** The message of each field whose text is not a valid value. */
  invalidFields: {} as Record<string, string>,
  /** The last command's failure. */
  error: null as string | null,
  /** What stays true for the whole session, such as a fault in the site's configuration. */
  studyWarnings: [] as string[],
  imageWarning: null as string | null,
};
