/** The numbers from 1 to `count`. */
export const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
