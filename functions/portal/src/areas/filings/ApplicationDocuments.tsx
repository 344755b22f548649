import { Link, useLocation, useParams } from "react-router";
import { useGet } from "@/api";
import { Page } from "@/kit";
import { Filings } from "./Filings";

export default function ApplicationDocuments() {
  const { id = "" } = useParams();
  const isListing = useLocation().pathname.startsWith("/listings");
  const name = useGet("/listings/{id}", { id }, { enabled: isListing }).data?.name;

  return (
    <Page
      title={isListing ? `Application to list ${name ?? "a security"}` : "Market maker’s application"}
      about={isListing ? id : `${id}. Once it is approved, lodge each contract with a lender here, and each amendment.`}
      actions={<Link to={isListing ? "/listings" : "/market-making"}>All applications</Link>}
    >
      <Filings of={isListing ? "/listings/{id}" : "/market-maker-applications/{id}"} subject={id} />
    </Page>
  );
}
