/** Merge tags that steer, and show nothing. */
export const steeringTags =
  /\{\{~?\s*(?:[#^/!]|else\b)[^{}]{0,500}\}\}|\{%[^%{]{0,500}%\}|<%(?![=-])[^%]{0,500}%>|\*\|(?:IF|IFNOT|ELSE|ELSEIF|END):[^|]{0,500}\|\*/gi
