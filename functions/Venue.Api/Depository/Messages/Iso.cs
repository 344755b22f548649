using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Venue.Engine.Listing;

namespace Venue.Api.Depository;

/// <summary>Builds and reads ISO 20022 documents.</summary>
internal static class Iso
{
    public const string ContentType = "application/xml";

    const string Prefix = "urn:iso:std:iso:20022:tech:xsd:";

    /// <summary>An element. A path such as <c>Dt/Dt</c> nests, and content that is null is left out.</summary>
    public static XElement E(string path, params object?[] content) =>
        path.Split('/').Reverse()
            .Aggregate((XElement?)null, (inner, name) => new XElement(name, inner ?? (object)content))!;

    public static XElement? If(bool wanted, string path, params object?[] content) => wanted ? E(path, content) : null;

    public static XElement Amount(string path, decimal amount, Currency currency) =>
        E(path, new XAttribute("Ccy", currency.Code), amount);

    public static XElement Quantity(string path, long quantity, InstrumentClass kind) =>
        E($"{path}/{(kind.IsDebt() ? "FaceAmt" : "Unit")}", quantity);

    /// <summary>An id is at most 35 characters, so a longer one goes by its hash.</summary>
    public static string Id(string id) => id.Length <= 35 ? id : Secrets.Hash(id)[..35];

    public static string Cut(string text, int length) => string.Concat(text.EnumerateRunes().Take(length));

    public static IResult File(string message, XElement body)
    {
        var document = new XElement("Document", body);
        foreach (var element in document.DescendantsAndSelf())
            element.Name = XName.Get(element.Name.LocalName, Prefix + message);

        var text = $"<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{document}\n";

        return TypedResults.Bytes(Encoding.UTF8.GetBytes(text), ContentType, $"{message}.xml");
    }

    /// <summary>
    /// The body of a message of any version, also inside an envelope. No DTD or outside entity is read.
    /// </summary>
    public static XElement Read(Stream body, string message)
    {
        const int Deepest = 32;

        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
        try
        {
            using (var first = XmlReader.Create(body, settings))
            {
                while (first.Read())
                {
                    if (first.Depth > Deepest) throw Problems.Malformed($"The XML is more than {Deepest} levels deep.");
                }
            }

            body.Position = 0;
            using var reader = XmlReader.Create(body, settings);
            var documents = XDocument.Load(reader).Descendants()
                .Where(it => it.Name.LocalName == "Document")
                .Where(it => it.Name.NamespaceName.StartsWith(Prefix + message, StringComparison.Ordinal));

            return documents.Elements().ToList() is [var only]
                ? only
                : throw Problems.Malformed($"The body must hold one {message} document.");
        }
        catch (XmlException error)
        {
            throw Problems.Malformed($"The XML is not well formed, or has a DTD (line {error.LineNumber}).");
        }
    }

    public static XElement? At(this XElement element, string path) =>
        path.Split('/').Aggregate((XElement?)element, (parent, name) => parent?.Element(element.Name.Namespace + name));

    /// <summary>From the first of the paths that is there.</summary>
    public static T Value<T>(this XElement message, Func<string, T?> parse, string expected, params string[] paths)
        where T : struct =>
        paths.Select(message.At).OfType<XElement>().Select(it => parse(it.Value.Trim())).FirstOrDefault()
        ?? throw Problems.Malformed($"{paths[0]} must be {expected}.");

    public static T Word<T>(this XElement message, string path) where T : struct, ITextValue<T> =>
        message.Value<T>(text => T.TryParse(text, out var value) ? value : null, T.Expected, path);

    public static LocalDate Date(this XElement message, string path) =>
        message.Value(ToDate, "a date", $"{path}/Dt", $"{path}/DtTm");

    public static decimal Number(this XElement message, params string[] paths) =>
        message.Value(ToNumber, "a number", paths);

    static LocalDate? ToDate(string text) => Param<LocalDate>.TryParse(Cut(text, 10), out var date) ? date.Value : null;

    static decimal? ToNumber(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var it) ? it : null;
}
