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
            var documents = XDocument.Load(reader, LoadOptions.SetLineInfo).Descendants()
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

    /// <summary>Every element at a path, where <see cref="At"/> gives the first.</summary>
    public static IEnumerable<XElement> All(this XElement element, string path) => path.Split('/').Aggregate(
        (IEnumerable<XElement>)[element], (parents, name) => parents.Elements(element.Name.Namespace + name));

    /// <summary>An element's text, which <see cref="CheckAllRead"/> then counts as read.</summary>
    public static string Take(this XElement element)
    {
        element.AddAnnotation(Taken.Mark);

        return element.Value.Trim();
    }

    /// <summary>From the first of the paths that is there.</summary>
    public static T Value<T>(this XElement message, Func<string, T?> parse, string expected, params string[] paths)
        where T : struct =>
        paths.Select(message.At).OfType<XElement>().Select(it => parse(it.Take())).FirstOrDefault()
        ?? throw Problems.Malformed($"{paths[0]} must be {expected}.");

    /// <summary>For what is harmless only if it says what Venue does anyway. It may be absent.</summary>
    public static void Expect(this XElement message, string path, params string[] values)
    {
        if (message.All(path).FirstOrDefault(it => !values.Contains(it.Take())) is { } other)
            throw Unsupported(other, $"must be {string.Join(" or ", values)}, not {Cut(other.Value.Trim(), 35)}");
    }

    /// <summary>Refuses an element that was not read, since it may be a term that its sender relies on.</summary>
    /// <param name="harmless">Names or paths, at any depth, of what only describes or refers.</param>
    public static void CheckAllRead(this XElement message, params string[] harmless)
    {
        var unread = message.Descendants().FirstOrDefault(it => !it.HasElements
            && !string.IsNullOrWhiteSpace(it.Value)
            && !it.AncestorsAndSelf().Any(each => each.Annotation<Taken>() is not null)
            && !harmless.Any(path => $"/{PathOf(it)}/".Contains($"/{path}/", StringComparison.Ordinal)));

        if (unread is not null) throw Unsupported(unread, "is a term that Venue cannot follow, or is given twice");
    }

    public static ProblemException Unsupported(XElement element, string why) =>
        Problems.Refused(new("unsupported", $"{PathOf(element)} {why}.", Field: PathOf(element)));

    public static T Word<T>(this XElement message, string path) where T : struct, ITextValue<T> =>
        message.Value<T>(text => T.TryParse(text, out var value) ? value : null, T.Expected, path);

    public static LocalDate Date(this XElement message, string path) =>
        message.Value(ToDate, "a date", $"{path}/Dt", $"{path}/DtTm");

    public static decimal Number(this XElement message, params string[] paths) =>
        message.Value(ToNumber, "a number", paths);

    /// <summary>From below the document's one child.</summary>
    static string PathOf(XElement element) => string.Join(
        '/',
        element.AncestorsAndSelf().TakeWhile(it => it.Parent?.Name.LocalName is not "Document")
            .Reverse()
            .Select(it => it.Name.LocalName));

    static LocalDate? ToDate(string text) => Param<LocalDate>.TryParse(Cut(text, 10), out var date) ? date.Value : null;

    static decimal? ToNumber(string text) =>
        decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var it) ? it : null;

    sealed class Taken
    {
        public static Taken Mark { get; } = new();
    }
}
