import { NavLink } from "react-router";
import { useSession } from "@/api";
import { groups, isOpen, screens } from "./screens";

export function Navigation({ onChoose }: { onChoose: () => void }) {
  const { has } = useSession();
  const open = screens.filter((screen) => isOpen(screen, has));

  return (
    <nav aria-label="Main">
      {groups
        .filter((group) => open.some((screen) => screen.group === group))
        .map((group) => (
          <details key={group} open>
            <summary>{group}</summary>
            {open
              .filter((screen) => screen.group === group)
              .map((screen) => (
                <NavLink key={screen.path} to={screen.path} onClick={onChoose}>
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
