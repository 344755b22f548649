namespace Venue.Engine.Triparty;

internal enum CreditFlagKind
{
    /// <summary>No credit line: lasting, and set by the operator on a participant's written request.</summary>
    Ncl,

    /// <summary>Exceeded credit line: passing, and set by the participant.</summary>
    Ecl,
}

/// <summary>One participant's block on another. It stops trading in both directions (article 1).</summary>
internal sealed record CreditFlag(MemberId Member, MemberId Against, CreditFlagKind Kind);

[Stored("triparty/set-credit-flag")]
internal sealed record SetCreditFlag(CreditFlag Flag, bool Raised) : ICommand<TripartyMarket>
{
    public Decision Decide(TripartyMarket market, Context context)
    {
        if (!market.Participants.ContainsKey(Flag.Member))
            return TripartyRefusals.UnknownParticipant(Flag.Member, "member");
        if (!market.Participants.ContainsKey(Flag.Against))
            return TripartyRefusals.UnknownParticipant(Flag.Against, "against");
        if (Flag.Member == Flag.Against)
            return new Refusal("own-flag", "A flag is set against another participant.", Field: "against");

        if (context.Actor?.Member is { } member && CheckOwn(market, member, context) is { } refusal) return refusal;

        return market.Flags.Contains(Flag) == Raised ? Decision.Nothing : new CreditFlagSet(Flag, Raised);
    }

    /// <summary>
    /// Annex C allows flags while the platform is available, and 13.1 in cash entry. Once bids are on show, a flag
    /// would be a way out of a firm quote, so none changes until the auction ends.
    /// </summary>
    Refusal? CheckOwn(TripartyMarket market, MemberId member, Context context)
    {
        if (member != Flag.Member || Flag.Kind is CreditFlagKind.Ncl)
        {
            return Refusal.Forbidden(
                "operator-only",
                "A participant sets only its own exceeded-credit flags. Ask the exchange in writing for an NCL.",
                TripartyRefusals.Article("1, Credit Flags"));
        }

        // An auction that was left suspended does not lock the flags for a later one.
        var begun = market.AuctionsOn(context.Today).Where(auction => auction.CashEntry <= context.Now).ToList();
        var isLocked = begun.Where(auction => auction.SuspendedAt is null || auction == begun[^1])
            .Any(auction => auction.PhaseAt(context.Now) is AuctionPhase.CollateralEntry or AuctionPhase.Execution);
        return DailyTimetable.IsAvailable(context.Now) && !isLocked
            ? null
            : Refusal.Conflict(
                "flags-locked",
                "Flags can change from 07:00 to 20:30 on a trading day, but not in collateral entry or execution.",
                TripartyRefusals.Article("13.1, Annex C"));
    }
}

[Stored("triparty/credit-flag-set")]
internal sealed record CreditFlagSet(CreditFlag Flag, bool Raised) : Event<TripartyMarket>
{
    public override void Apply(TripartyMarket market)
    {
        if (Raised) market.Flags.Add(Flag);
        else market.Flags.Remove(Flag);

        market.EligibilityChanged = true;
    }
}
