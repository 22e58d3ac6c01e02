/** Apart from the layout, so that the browser does not load its library for this. */
export const LINE_HEIGHT = 15;
