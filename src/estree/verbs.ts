/** What a token is to the comments around it. */
export const enum Role {
  Other,
  Modifier,
  Closer,
  /** A `(` around an operand. */
  Group,
}
