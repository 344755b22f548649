using Venue.Engine.Depository;

namespace Venue.Engine.Tests.Depository;

/// <summary>The depository's word that action CA, of 14 January 2027, is paid again on the 25th.</summary>
static class Amendments
{
    public static ICommand<T> Heard<T>(IRoute route, CorporateAction was, PaymentAmendment amendment)
        where T : class, IStreamState, new()
    {
        var now = amendment.Of(was) with { Id = "NEW", PaymentDate = On("2027-01-25"), Amends = was.First };

        return (ICommand<T>)route.Route(CentralDepository.Stream, new TermsAmended(new(was, now))).Single().Command;
    }

    public static CorporateAction Paid(ActionKind kind, Isin isin, Outturn outturn, Outturn? alternative = null) => new(
        alternative is null ? "CA" : "CAE", kind, isin, "Name", Currency.Eur, On("2027-01-13"), On("2027-01-14"),
        On("2027-01-15"), outturn, alternative);
}
