"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { type ReactElement, useSyncExternalStore } from "react";
import { Button } from "./button";
import { THEME_KEY } from "./theme";

const THEMES = {
  system: { Icon: Monitor, next: "light" },
  light: { Icon: Sun, next: "dark" },
  dark: { Icon: Moon, next: "system" },
} as const;

type Theme = keyof typeof THEMES;

function currentTheme(): Theme {
  const { theme } = document.documentElement.dataset;
  return theme === "light" || theme === "dark" ? theme : "system";
}

function subscribe(onChange: () => void): () => void {
  const observer = new MutationObserver(onChange);
  observer.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  return () => observer.disconnect();
}

function choose(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  try {
    localStorage.setItem(THEME_KEY, theme);
  } catch {
    // With storage blocked, the choice lasts until the page is reloaded.
  }
}

/** Steps through the system's theme, light and dark, and remembers the choice. */
export function ThemeToggle(): ReactElement {
  const theme = useSyncExternalStore<Theme>(subscribe, currentTheme, () => "system");
  const { Icon, next } = THEMES[theme];
  const label = `Theme: ${theme}. Switch to ${next}.`;
  return (
    <Button
      variant="ghost"
      size="icon"
      aria-label={label}
      title={label}
      onClick={() => choose(next)}
    >
      <Icon aria-hidden />
    </Button>
  );
}
