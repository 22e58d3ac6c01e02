export interface SheetText {
  /** A workbook's name for the sheet. */
  name?: string;
  /** CSV. */
  text: string;
}
