namespace Venue.Engine.Membership;

/// <summary>A new book is told every bar that stands. No order is sent to a book before this.</summary>
[Stored("membership/note-book")]
internal sealed record NoteBook(Isin Isin) : ICommand<MemberRegister>
{
    public const string Kind = "book";

    public static StreamId StreamOf(Isin isin) => new($"{Kind}/{isin}");

    public Decision Decide(MemberRegister register, Context context) => new BookNoted(
        Isin,
        [
            .. register.Published.Values.Select(published => published.Standing)
                .Where(standing => standing is { Market: Market.Securities, BarsAnyone: true }),
        ]);
}

[Stored("membership/book-noted")]
internal sealed record BookNoted(Isin Isin, IReadOnlyList<Standing> Bars) : Event<MemberRegister>
{
    public override void Apply(MemberRegister register) => register.Books = register.Books.Add(Isin);
}
