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

    /// <summary>The one command that a stream gets, by any route, for an event of the depository's.</summary>
    public static ICommand<T> Heard<T>(IEvent fact) where T : class, IStreamState, new() => Assert.Single(
        typeof(IRoute).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IRoute)))
            .SelectMany(type => ((IRoute)Activator.CreateInstance(type)!).Route(CentralDepository.Stream, fact))
            .Select(it => it.Command)
            .OfType<ICommand<T>>());

    public static CorporateAction Paid(ActionKind kind, Isin isin, Outturn outturn, Outturn? alternative = null) => new(
        alternative is null ? "CA" : "CAE", kind, isin, "Name", Currency.Eur, On("2027-01-13"), On("2027-01-14"),
        On("2027-01-15"), outturn, alternative);
}
