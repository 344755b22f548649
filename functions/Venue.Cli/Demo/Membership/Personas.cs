using Venue.Api.Membership;
using Venue.Engine.Membership;

namespace Venue.Cli.Demo;

/// <summary>Someone whom a visitor can be with one click. A user who does not exist yet is set up then.</summary>
internal sealed record Persona(
    UserId User,
    MemberId? Member,
    IReadOnlyList<Role> Roles,
    string Title,
    string Description);

/// <summary>An area's personas. The demo finds every implementation.</summary>
internal interface IPersonas
{
    IEnumerable<Persona> All { get; }
}

internal sealed class UsualPersonas : IPersonas
{
    static readonly MemberId Alfa = new("ALFMT");
    static readonly MemberId Bravo = new("BRVMT");

    public IEnumerable<Persona> All =>
    [
        new(new("ALFMTTRD001"), Alfa, [Role.Trader], "Trader at Alfa", "Trade shares, bonds, repo and loans"),
        new(new("BRVMTTRD001"), Bravo, [Role.Trader], "Trader at Bravo", "Take the other side"),
        new(new("ALFMTTRD900"), Alfa, [Role.SeniorTrader], "Senior trader", "Also change the desk's orders"),
        new(new("ALFMTINF900"), Alfa, [Role.Information], "Back office", "Read Alfa's business, and change nothing"),
        new(new("ALFMTMBRSPV"), Alfa, [Role.SecurityAdministrator], "Security administrator", "Set up Alfa's users"),
        new(new("ALFMTRSK900"), Alfa, [Role.RiskOfficer], "Risk officer", "Limit and block Alfa's traders"),
        new(new("HARBRISS001"), new("HARBR"), [Role.Issuer], "Issuer", "Read your register, and announce a dividend"),
        new(new("DEMOSUPERVISION"), null, [Role.Supervision], "Market supervision", "Halt, resume and set parameters"),
        new(new("DEMOMEMBERSHIP"), null, [Role.Membership], "Membership staff", "Look after members and their users"),
        new(new("DEMOSECONDOFFICER"), null, [Role.Membership], "Second membership officer", "Confirm a decision"),
        new(new("DEMOPOSTTRADE"), null, [Role.PostTrade], "Post-trade staff", "Settlement, registers and clearing"),
        new(new("DEMOFINANCE"), null, [Role.Finance], "Finance staff", "Invoice, match payments, set the tariff"),
        new(new("DEMOCHIEF"), null, [Role.ChiefExecutive], "Chief executive", "Decide complaints about staff"),
        new(new("DEMOCHAIRMAN"), null, [Role.Chairman], "Chairman", "Decide complaints about the chief executive"),
        new(FirstOperator.Id, null, Roles.OfStaff, "Operator", "Every staff role at once"),
    ];
}
