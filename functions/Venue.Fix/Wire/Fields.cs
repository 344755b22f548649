using System.Globalization;
using System.Text;
using System.Text.Unicode;
using QuickFix.Fields;
using Venue.Engine.Listing;

namespace Venue.Fix;

/// <summary>Reading and writing fields. Text goes out as UTF-8, and comes in as that or else as Latin-1.</summary>
internal static class Fields
{
    public const string ByIsin = "4";

    /// <summary>Stands where a field is required and there is nothing to put.</summary>
    public const string None = "NONE";

    const string Timestamp = "yyyyMMdd-HH:mm:ss.fff";

    public static string TypeOf(this Message message) => message.Header.GetString(Tags.MsgType);

    /// <summary>The client has sent it before, or may have.</summary>
    public static bool IsRepeat(this Message message) =>
        message.Header.Raw(Tags.PossDupFlag) is "Y" || message.Header.Raw(Tags.PossResend) is "Y";

    /// <summary>As it came, to be compared or sent back.</summary>
    public static string? Raw(this FieldMap map, int tag) => map.IsSetField(tag) ? map.GetString(tag) : null;

    public static string? Text(this FieldMap map, int tag) => map.Raw(tag) is { } raw ? Decode(raw) : null;

    public static decimal? Number(this FieldMap map, int tag) => map.Raw(tag) switch
    {
        null => null,
        var raw when decimal.TryParse(raw, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) => number,
        _ => throw Problems.Malformed($"Tag {tag} must be a number of at most 28 digits."),
    };

    public static ProblemException Missing(string name, int tag) =>
        Problems.Refused(new("missing-field", $"Give {name} ({tag})."));

    public static ProblemException Unsupported(string what) =>
        Problems.Refused(new("unsupported", $"{what} is not supported."));

    public static IEnumerable<Group> Groups(this FieldMap map, int counter) =>
        map.GroupCount(counter) is > 0 and var count ? map.FirstGroups(counter, count) : [];

    public static Message New(string type)
    {
        var message = new Message();
        message.Header.SetField(new MsgType(type));

        return message;
    }

    /// <summary>The first tag counts the group, and the rest are its fields in the standard's order.</summary>
    public static Group NewGroup(int counter, params int[] order) => new(counter, order[0], [.. order, 0]);

    /// <summary>Does nothing for no value.</summary>
    public static T With<T>(this T map, int tag, string? raw) where T : FieldMap
    {
        if (!string.IsNullOrEmpty(raw)) map.SetField(new StringField(tag, raw));

        return map;
    }

    public static T With<T>(this T map, int tag, decimal? number) where T : FieldMap =>
        map.With(tag, Format(number));

    public static string? Format(decimal? number) =>
        number?.ToString(number.Value.Scale == 0 ? null : "0.########", CultureInfo.InvariantCulture);

    public static Message With(this Message message, FieldRun fields) => fields.AddTo(message);

    public static T WithText<T>(this T map, int tag, string? text) where T : FieldMap => map.With(tag, Encode(text));

    public static T WithTime<T>(this T map, int tag, Instant time, string form = Timestamp) where T : FieldMap =>
        map.With(tag, Format(time, form));

    public static string Format(Instant time, string form = Timestamp) =>
        time.ToDateTimeUtc().ToString(form, CultureInfo.InvariantCulture);

    public static T With<T>(this T map, Instrument instrument) where T : FieldMap => map
        .WithText(Tags.Symbol, instrument.Symbol)
        .With(Tags.SecurityID, instrument.Isin.ToString())
        .With(Tags.SecurityIDSource, ByIsin);

    public static T Echo<T>(this T map, FieldMap request, params int[] tags) where T : FieldMap =>
        tags.Aggregate(map, (each, tag) => each.With(tag, request.Raw(tag)));

    /// <summary>Names the instrument as the request did, whether or not that is one.</summary>
    public static Message EchoInstrument(this Message message, FieldMap request) =>
        message.With(Tags.Symbol, None).Echo(request, Tags.Symbol, Tags.SecurityID, Tags.SecurityIDSource);

    public static Message WithGroups(this Message message, int counter, IEnumerable<Group> groups)
    {
        message.With(counter, 0);
        foreach (var group in groups) message.AddGroup(group);

        return message;
    }

    public static string? Encode(string? text) =>
        text is null || Ascii.IsValid(text) ? text : Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(text));

    static IEnumerable<Group> FirstGroups(this FieldMap map, int counter, int count) =>
        Enumerable.Range(1, count).Select(number => map.GetGroup(number, counter));

    static string Decode(string raw) =>
        !Ascii.IsValid(raw) && Encoding.Latin1.GetBytes(raw) is var bytes && Utf8.IsValid(bytes)
            ? Encoding.UTF8.GetString(bytes)
            : raw;
}
