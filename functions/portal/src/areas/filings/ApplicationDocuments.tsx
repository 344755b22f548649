import { useLocation, useParams } from "react-router";
import { Page } from "@/kit";
import { Filings } from "./Filings";

export default function ApplicationDocuments() {
  const { id = "" } = useParams();
  const isListing = useLocation().pathname.startsWith("/listings");

  return (
    <Page title={isListing ? "Listing application" : "Market maker’s application"} about={id}>
      <Filings of={isListing ? "/listings/{id}" : "/market-maker-applications/{id}"} subject={id} />
    </Page>
  );
}
