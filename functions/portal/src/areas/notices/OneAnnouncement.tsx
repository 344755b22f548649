import { Link, useParams } from "react-router";
import { useGet } from "@/api";
import { Card, format, Loaded, Page, Prose } from "@/kit";

export default function OneAnnouncement() {
  const { id = "" } = useParams();

  return (
    <Loaded query={useGet("/announcements/{id}", { id })}>
      {({ title, published, text, issuer, isin, language }) => (
        <Page
          title={title}
          about={format.dateTime(published)}
          actions={<Link to={`/official-list/${isin}`}>The listing</Link>}
        >
          <Card title={`Announcement by ${issuer}`}>
            <Prose lang={language === "maltese" ? "mt" : "en"}>{text}</Prose>
          </Card>
        </Page>
      )}
    </Loaded>
  );
}
