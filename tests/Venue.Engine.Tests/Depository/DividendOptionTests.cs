using Venue.Engine.Depository;
using static Venue.Engine.Tests.Depository.Vault;

namespace Venue.Engine.Tests.Depository;

/// <summary>1 a share, or one new share for four. The choice is open from 6 to 20 January.</summary>
public sealed class DividendOptionTests
{
    static readonly ActionNotice Option = new(
        ActionKind.OptionalDividend, Share, On("2027-01-05"), 1, New: 1, Old: 4, Interim: Interim,
        Deadline: On("2027-01-20"));

    readonly Vault vault = new();

    public DividendOptionTests() => vault.Send(new AnnounceAction("A", Option)).Accepted();

    [Fact]
    public void Its_cash_follows_a_garnishee_order_and_a_usufruct_on_the_share()
    {
        vault.Encumber(Own(Alfa), EncumbranceKind.Usufruct, 100).Accepted();
        vault.Encumber(Own(Alfa), EncumbranceKind.Garnishee).Accepted();
        vault.To("01-21T10:00");

        vault.Send(new FundAction("AE", 1000)).Accepted();
        Assert.Equal(0, vault.Cash(Alfa));

        vault.Send(new ReleaseEncumbrance(Own(Alfa), "garnishee"));
        Assert.Equal(900, vault.Cash(Alfa));
    }

    [Fact]
    public void The_share_is_not_split_while_new_ones_are_on_offer_in_the_old_units()
    {
        vault.To("01-06T10:00");

        vault.Send(new AnnounceAction("S", new(ActionKind.Split, Share, On("2027-01-13"), New: 1, Old: 10)))
            .Refused("action-in-the-way");
    }

    [Fact]
    public void Its_interim_isin_is_free_again_only_once_it_is_cancelled()
    {
        var later = Option with { RecordDate = On("2027-01-06"), Deadline = On("2027-01-21") };
        vault.Send(new AnnounceAction("B", later)).Refused("bad-corporate-action");

        vault.Send(new CancelAction("A")).Accepted();

        vault.Send(new AnnounceAction("B", later)).Accepted();
    }
}
