namespace Venue.Portal.Tests;

public class RegisterScreenTests
{
    [Fact]
    public async Task An_issuer_applies_for_a_register_and_a_folded_field_opens_at_its_error()
    {
        await using var venue = await TestVenue.Start();
        await using var issuer = await Visitor.Open(venue, "/registers", "HARBRISS001");
        var form = issuer.Dialog;

        await issuer.Click("Apply for a register");
        await Expect(form.Field("Coupon")).ToBeHiddenAsync();
        await form.Choose("Class", "Corporate bond");
        await form.Fill(
            ("Registration number", "C 123"),
            ("Registered office", "1 Quay Street"),
            ("E-mail", "secretary@example.org"),
            ("ISIN", "ZZ0000007771"),
            ("Name of the security", "Harbourside Notes"),
            ("Quantity to register", "1,000,000"),
            ("Who signs for it", "A. Borg, director"),
            ("Documents handed in", "Articles"));
        await form.Field("The form’s declarations are signed").CheckAsync();
        await form.Click("Apply");

        await form.Refuses("Maturity", "Give the maturity");
        await form.Fill(("Coupon", "6,5"), ("Coupons a year", "1"));
        await form.Fill(("Issue date", "2026-06-01"), ("Maturity", "2030-06-01"));
        await form.GetByText("For a bond or bill").ClickAsync();
        await form.Click("Apply");

        await form.Refuses("Coupon", "a point for decimals");
        await form.Fill(("Coupon", "6.5"));
        await form.Click("Apply");

        await issuer.Card("Applications").Shows("Harbourside Bank plc 1,000,000 of Harbourside Notes (ZZ0000007771)");
    }
}
