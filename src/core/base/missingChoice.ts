import { InputError } from './errors';

/** The user must choose something. The message suits the panel too, and the commands add the flags. */
export class MissingChoice extends InputError {
  constructor(
    message: string,
    readonly flags: string
  ) {
    super(message);
  }
}
