using Microsoft.AspNetCore.Mvc;
using Venue.Engine.Membership;
using Venue.Runtime.Membership;

namespace Venue.Api.Membership;

/// <summary>An application's id, and the code that opens it. Bind it with <c>[AsParameters]</c>.</summary>
/// <param name="Code">The tracking code. It goes in a header, so that it is in no log of addresses.</param>
internal readonly record struct ApplicationKey(
    [FromRoute(Name = "id")] string Id,
    [FromHeader(Name = "Tracking-Code")] string? Code,
    Caller Caller)
{
    /// <summary>With a wrong code or none, it is as if there were no such application.</summary>
    public async Task<Application> Open(bool orStaff = false)
    {
        var application = await Caller.Exchange.Views.Get(ApplicationFiles.All, Id);
        var allowed = (orStaff && Caller.Has(Role.Membership))
            || (Code is not null && Secrets.Hash(Code.Trim()) == application?.CodeHash);

        return allowed && application is not null ? application : throw Problems.Refused(ApplicationCommand.Unknown);
    }

    /// <summary>
    /// An applicant is nobody to the venue, so its idempotency key could be another's, and is not used.
    /// </summary>
    public async Task<ApplicationDetails> Send(ApplicationCommand command)
    {
        await Open();
        await Caller.Exchange.Require(ApplicationDesk.Stream, command);

        return await ApplicationDetails.Of(await Open(), forStaff: false, Caller.Exchange);
    }
}
