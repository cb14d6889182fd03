/** Values by outport. A port that sent nothing is left out. */
export type SendResult = Record<string, unknown[]>;
