import { useParams } from "react-router";
import { useGet } from "@/api";
import { Page } from "@/kit";
import { Filings } from "./Filings";

export default function SecurityDocuments() {
  const { isin = "" } = useParams();
  const name = useGet("/official-list/{isin}", { isin }).data?.name ?? isin;

  return (
    <Page title={`Filings of ${name}`} about="Annual reports, and what else the issuer must send the exchange.">
      <Filings of="/official-list/{isin}" subject={isin} />
    </Page>
  );
}
