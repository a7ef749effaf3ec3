const OPEN_WIDGET = '.suggest-widget.visible, .parameter-hints-widget.visible, .find-widget.visible, .action-widget';

/** Whether a code editor shows something that Escape should close before anything else. */
export function isEditorWidgetOpen(): boolean {
  return document.querySelector(OPEN_WIDGET) !== null;
}
