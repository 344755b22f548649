using Venue.Engine.Membership;
using Venue.Engine.Repo;

namespace Venue.Runtime.Repo;

/// <summary>Confirmations and whatever awaits an answer, for members' inboxes and supervision's queue.</summary>
internal sealed class RepoNotices : Projection<RepoDesk>
{
    protected override async ValueTask On(IEvent fact, ViewChanges views)
    {
        if (fact is MemberBarred(var member, var reason, var until))
        {
            await views.Tell(member, "Your access to repo", $"It is closed until {until.InWords()}. {reason}");
            await views.CloseWork(RefusedOrders.WorkId(member));
        }

        if (fact is not TradeEvent { Trade: var trade } step) return;

        var link = $"/repo/trades/{trade.Id}";
        if (fact is ReviewRequested) await views.OpenWork(trade.Id, Role.Supervision, $"Review repo {trade.Id}", link);
        if (fact is ReviewEnded or TradeUndone) await views.CloseWork(trade.Id);

        var subject = fact switch
        {
            TradeMatched when !trade.Cleared => "Primary confirmation of repo",
            TradeMatched when trade.AllocateBy is not null => "Allocation is due for repo",
            TradeExecuted => "Confirmation of repo",
            TradeVoided or TradeUndone or TradeAmended or ChangeProposed or ReviewEnded => "News of repo",
            _ => null,
        };
        foreach (var party in trade.Parties.Where(_ => subject is not null))
            await views.Tell(party, $"{subject} {trade.Id}", step.Story, link);

        foreach (var sponsorship in trade.Sponsors.Where(_ => fact is TradeMatched))
            await views.Tell(
                sponsorship.Sponsor, $"Clear repo {trade.Id}?", $"Answer by {trade.CutOff.InWords()}.", link);
    }
}
