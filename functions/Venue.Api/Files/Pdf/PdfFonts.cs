using PdfSharp.Drawing;
using PdfSharp.Fonts;

namespace Venue.Api.Files;

/// <summary>
/// Liberation Sans, carried in the program: a server may have no fonts, and this one has the Maltese letters.
/// </summary>
internal sealed class PdfFonts : IFontResolver
{
    const string Family = "LiberationSans";

    static PdfFonts() => GlobalFontSettings.FontResolver = new PdfFonts();

    public static XFont Regular(double size) => new(Family, size, XFontStyleEx.Regular, XPdfFontOptions.UnicodeDefault);

    public static XFont Bold(double size) => new(Family, size, XFontStyleEx.Bold, XPdfFontOptions.UnicodeDefault);

    public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) =>
        new($"{Family}-{(bold ? "Bold" : "Regular")}");

    public byte[] GetFont(string faceName)
    {
        using var font = typeof(PdfFonts).Assembly.GetManifestResourceStream(faceName)!;
        var bytes = new byte[font.Length];
        font.ReadExactly(bytes);

        return bytes;
    }
}
