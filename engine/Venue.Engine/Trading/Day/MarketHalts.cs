namespace Venue.Engine.Trading;

/// <summary>One book's part in a halt of them all. A book that is halted already keeps its own reason.</summary>
[Stored("trading/halt-with-market")]
internal sealed record HaltWithMarket(string Reason) : BookCommand
{
    protected override Refusal? Run(Book book)
    {
        if (book.HaltReason is null) book.Halt(new HaltChanged(Reason, WithMarket: true));

        return null;
    }
}

[Stored("trading/resume-with-market")]
internal sealed record ResumeWithMarket(string Reason) : BookCommand
{
    protected override Refusal? Run(Book book) => book.IsHaltedWithMarket ? book.Resume() : null;
}
