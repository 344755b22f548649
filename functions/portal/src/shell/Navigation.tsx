import { useEffect, useRef } from "react";
import { NavLink, useLocation } from "react-router";
import { useSession } from "@/api";
import { groups, isOpen, screens } from "./screens";

/** A longer menu would not fit a laptop’s screen, so its groups start folded. */
const mostUnfolded = 18;

export function Navigation({ onChoose }: { onChoose: () => void }) {
  const { has } = useSession();
  const open = screens.filter((screen) => screen.group && isOpen(screen, has));
  const { pathname } = useLocation();
  const current = open
    .filter(({ path }) => `${pathname}/`.startsWith(`${path}/`))
    .sort((a, b) => b.path.length - a.path.length)[0];
  const nav = useRef<HTMLElement>(null);

  useEffect(() => {
    nav.current?.querySelector("[aria-current]")?.closest("details")?.setAttribute("open", "");
  }, [pathname, open.length]);

  return (
    <nav ref={nav} aria-label="Main">
      {groups
        .filter((group) => open.some((screen) => screen.group === group))
        .map((group) => (
          <details key={group} open={group === "Work" || open.length <= mostUnfolded}>
            <summary>{group}</summary>
            {open
              .filter((screen) => screen.group === group)
              .map((screen) => (
                <NavLink key={screen.path} to={screen.path} end={screen !== current} onClick={onChoose}>
                  {screen.title}
                </NavLink>
              ))}
          </details>
        ))}
      <footer>
        <a href="/reference">API reference</a>
        <a href="/licences.txt">Licences</a>
        <a href="https://www.tradingview.com/" rel="noreferrer">
          Candles by TradingView Lightweight Charts™
        </a>
      </footer>
    </nav>
  );
}
