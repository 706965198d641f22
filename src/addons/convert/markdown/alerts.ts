/** GitHub's five alerts, each for the panel of its colour, and a sixth for the panel that GitHub lacks. */
export const alertOfPanel: ReadonlyMap<unknown, string> = new Map([
  ['info', 'NOTE'],
  ['tip', 'TIP'],
  ['note', 'IMPORTANT'],
  ['warning', 'WARNING'],
  ['error', 'CAUTION'],
  ['success', 'SUCCESS'],
])

/** An alert may also be called by its panel's name. */
export function panelOfAlert(name: string): unknown {
  for (const [panel, alert] of alertOfPanel) if (alert === name.toUpperCase()) return panel
  return alertOfPanel.has(name.toLowerCase()) ? name.toLowerCase() : undefined
}
