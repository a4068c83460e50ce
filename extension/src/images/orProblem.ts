import { InputError } from '@core/base';

/** The result, or what is wrong with the input. */
export function orProblem<Result extends object>(compute: () => Result): Result | string {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
