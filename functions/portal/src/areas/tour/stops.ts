export interface Stop {
  title: string;
  what: string;
  /** One of the demo's personas. Without one, the screen is public. */
  user?: string;
  as: string;
  path: string;
}

export const stops: Stop[] = [
  {
    title: "Trade",
    what: "Click an ask to prepare a buy, and send it. “Skip to next phase” runs on to the closing auction.",
    user: "ALFMTTRD001",
    as: "As a trader",
    path: "/trade",
  },
  {
    title: "Follow a trade",
    what: "Open an obligation that says “Trade” under “From”, and follow it from the order to the register and the invoice.",
    user: "ALFMTTRD001",
    as: "As a trader",
    path: "/settlements",
  },
  {
    title: "Deal in repo",
    what: "Click a rate in the grid to trade on it. Under “Requests for quote”, simulated dealers answer you.",
    user: "ALFMTTRD001",
    as: "As a dealer",
    path: "/repo",
  },
  {
    title: "Lend securities",
    what: "Propose a loan to Delta Bank, which agrees. Under “Elections and claims”, demand interest on a late payment.",
    user: "ALFMTTRD001",
    as: "As a dealer",
    path: "/loans",
  },
  {
    title: "Apply to join",
    what: "Start an application. Then sign in as membership staff, and find it under “Applications”.",
    as: "As an applicant",
    path: "/apply",
  },
  {
    title: "Announce a dividend",
    what: "It joins the public calendar. “Registers” shows who holds the share, on any day.",
    user: "HARBRISS001",
    as: "As an issuer",
    path: "/corporate-actions",
  },
  {
    title: "Look into an alert",
    what: "Open one to see its evidence, and the book as it stood at that instant.",
    user: "DEMOSUPERVISION",
    as: "As supervision",
    path: "/surveillance",
  },
  {
    title: "Check the risk",
    what: "See each participant’s margin and its back-test, the stress test, and a fail that ended in a buy-in.",
    user: "DEMOPOSTTRADE",
    as: "As post-trade staff",
    path: "/clearing/risk",
  },
  {
    title: "Send the invoices",
    what: "Press “Invoice now”. Then open one under “Invoices and fees”, and download its PDF.",
    user: "DEMOFINANCE",
    as: "As finance",
    path: "/receivables",
  },
  {
    title: "Answer a complaint",
    what: "One about a member of staff waits for you. Anyone can make another, without signing in.",
    user: "DEMOCHIEF",
    as: "As chief executive",
    path: "/staff-complaints",
  },
];
