/** The special characters on offer, each followed by its English name. */
const table = `© Copyright|® Registered|™ Trade mark|§ Section|¶ Pilcrow|† Dagger|• Bullet|· Middle dot|… Ellipsis|\
– En dash|— Em dash|\u00a0 No-break space|‘ Left single quote|’ Right single quote|“ Left double quote|\
” Right double quote|« Left guillemet|» Right guillemet|¿ Inverted question mark|¡ Inverted exclamation mark|\
€ Euro|£ Pound|¥ Yen|¢ Cent|₹ Rupee|° Degree|± Plus or minus|× Times|÷ Divided by|≈ Almost equal|≠ Not equal|\
≤ Less or equal|≥ Greater or equal|½ One half|¼ One quarter|¾ Three quarters|µ Micro|∞ Infinity|← Left arrow|\
→ Right arrow|↑ Up arrow|↓ Down arrow|✓ Check mark|★ Star|♥ Heart`

export const characters = table.split('|').map((entry) => ({ character: entry.charAt(0), name: entry.slice(2) }))
