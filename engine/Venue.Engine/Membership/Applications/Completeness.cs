namespace Venue.Engine.Membership;

/// <summary>What an application lacks, each as a sentence that says what to do.</summary>
internal static class Completeness
{
    /// <summary>MTS ACM Market Rules 4.2.d.</summary>
    const decimal LeastCapitalGbp = 1_000_000;

    /// <summary>Before it can be submitted. The central bank fills in less (Appendix 3.1, addendum).</summary>
    public static IEnumerable<string> Missing(this Application application)
    {
        var form = application.Form;
        bool Has(Office office) => form.Officers?.Any(officer => officer.Office == office) is true;

        if (form.Lei is null) yield return "Give the firm's LEI.";
        if (string.IsNullOrWhiteSpace(form.Address)) yield return "Give the registered address.";
        if (!Has(Office.ComplianceOfficer)) yield return "Name a compliance officer.";
        if (!Has(Office.SecurityAdministrator)) yield return "Name a security administrator.";

        if (!form.CentralBank)
        {
            if (!Has(Office.Director) && !Has(Office.Chairman)) yield return "Name a director.";
            if (string.IsNullOrWhiteSpace(form.Licence)) yield return "Give the reference of the firm's licence.";
            if (!application.Documents.Any(document => document.Kind is AttachmentKind.Licence))
                yield return "Upload a copy of the licence.";
        }

        if (form.Markets.Contains(Market.Triparty))
        {
            if ((form.Terms ?? MarketTerms.None).Check(Market.Triparty) is { } terms)
                yield return $"For tri-party: {terms.Message}";

            if (!(form.CapitalGbp >= LeastCapitalGbp))
                yield return "For tri-party: show capital or guarantees of at least GBP 1,000,000.";
        }

        if (!form.Declared) yield return "Make the declaration.";
    }

    /// <summary>
    /// Before it can be approved (Malta Stock Exchange Bye-laws 3.00.11, 3.04.01 to 3.04.04, 3.04.11).
    /// </summary>
    public static IEnumerable<string> Outstanding(this Application application, decimal leastPledge, LocalDate today)
    {
        var form = application.Form;

        if (!application.FeePaid) yield return "The application fee is not paid.";
        if (application.NoticeUntil is { } last && today <= last)
            yield return $"The public notice runs until {last.Iso()}.";

        if (application.Questions.Any(question => question.Answer is null)) yield return "A question is unanswered.";

        var open = Enum.GetValues<DueDiligence>()
            .Where(item => !application.Findings.Any(finding => finding.Item == item && finding.Passed))
            .Select(item => item.InWords())
            .ToList();
        if (open.Count > 0) yield return $"Due diligence has not passed: {string.Join(", ", open)}.";

        var needsPledge = form.Markets.Contains(Market.Securities) && !form.CentralBank;
        if (needsPledge && application.Contribution.CheckEnough(leastPledge) is { } shortfall)
            yield return shortfall.Message;
    }
}
