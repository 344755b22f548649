using System.Globalization;
using System.Text;
using static QuickFix.Message;

namespace Venue.Fix;

/// <summary>
/// Fields that are written out as they are added, and join a message as one. QuickFIX/n makes several objects of each
/// field and walks them three times, which would be most of a report's cost. No tag may be added again afterwards.
/// </summary>
internal sealed class FieldRun(int firstTag, string first)
{
    readonly StringBuilder text = new(first, capacity: 256);

    /// <summary>Does nothing for no value.</summary>
    public FieldRun With(int tag, string? raw)
    {
        if (!string.IsNullOrEmpty(raw)) text.Append(SOH).Append(tag).Append('=').Append(raw);

        return this;
    }

    public FieldRun With(int tag, long? number) => With(tag, number?.ToString(CultureInfo.InvariantCulture));

    public FieldRun With(int tag, decimal? number) => With(tag, Fields.Format(number));

    public FieldRun WithText(int tag, string? value) => With(tag, Fields.Encode(value));

    public Message AddTo(Message message) => message.With(firstTag, text.ToString());
}
