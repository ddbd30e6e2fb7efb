/** Where the browser keeps the choice of "light", "dark" or "system". */
export const THEME_KEY = "slipwatch-theme";

/** Runs in the document's head, so that a stored choice applies before the first paint. */
export const THEME_SCRIPT = `try{var t=localStorage.getItem("${THEME_KEY}");if(t)document.documentElement.dataset.theme=t}catch{}`;
