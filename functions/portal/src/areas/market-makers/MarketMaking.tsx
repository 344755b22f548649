import { Page } from "@/kit";
import { Applications, Apply } from "./Applications";
import { Appointments } from "./Appointments";
import { Performance } from "./Performance";

export default function MarketMaking() {
  return (
    <Page
      title="Market making"
      about="A day on which the obligations are met earns the rebate from the next trading day."
      actions={<Apply />}
    >
      <Appointments />
      <Performance />
      <Applications />
    </Page>
  );
}
