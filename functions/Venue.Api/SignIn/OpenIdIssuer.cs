using Microsoft.Extensions.Configuration;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Venue.Api.SignIn;

/// <summary>The OpenID Connect issuer of the <c>OpenId</c> settings, spoken to by the code flow with PKCE.</summary>
internal sealed class OpenIdIssuer : IDisposable
{
    readonly HttpClient http = new() { Timeout = TimeSpan.FromSeconds(15) };
    readonly IConfigurationSection settings;
    readonly ConfigurationManager<OpenIdConnectConfiguration>? discovery;

    public OpenIdIssuer(IConfiguration configuration)
    {
        settings = configuration.GetSection("OpenId");
        if (settings["Authority"] is not { Length: > 0 } authority) return;

        var isLocal = Uri.TryCreate(authority, UriKind.Absolute, out var address) && address.IsLoopback;
        discovery = new(
            $"{authority.TrimEnd('/')}/.well-known/openid-configuration",
            new OpenIdConnectConfigurationRetriever(),
            new HttpDocumentRetriever(http) { RequireHttps = !isLocal });
    }

    public bool Exists => discovery is not null;

    /// <summary>Needed only behind a proxy that hides the address that browsers use.</summary>
    public string? RedirectUri => settings["RedirectUri"];

    string ClientId => settings["ClientId"] ?? "";

    string UserClaim => settings["UserClaim"] ?? "venue_user";

    public async Task<string> SignInUrl(OpenIdAttempt attempt, string redirectUri)
    {
        var request = new OpenIdConnectMessage
        {
            IssuerAddress = (await discovery!.GetConfigurationAsync()).AuthorizationEndpoint,
            ClientId = ClientId,
            RedirectUri = redirectUri,
            ResponseType = OpenIdConnectResponseType.Code,
            Scope = OpenIdConnectScope.OpenIdProfile,
            State = attempt.State,
            Nonce = attempt.Nonce,
            EnableTelemetryParameters = false,
        };
        request.SetParameter("code_challenge", attempt.Challenge);
        request.SetParameter("code_challenge_method", "S256");

        return request.CreateAuthenticationRequestUrl();
    }

    /// <summary>The user whom the issuer's token names. Throws if the token is not sound.</summary>
    public async Task<UserId> Redeem(string code, OpenIdAttempt attempt, string redirectUri)
    {
        using var form = new FormUrlEncodedContent(new Dictionary<string, string?>
        {
            ["grant_type"] = "authorization_code",
            ["code"] = code,
            ["code_verifier"] = attempt.Verifier,
            ["redirect_uri"] = redirectUri,
            ["client_id"] = ClientId,
            ["client_secret"] = settings["ClientSecret"],
        });
        using var answer = await http.PostAsync((await discovery!.GetConfigurationAsync()).TokenEndpoint, form);
        var tokens = new OpenIdConnectMessage(await answer.EnsureSuccessStatusCode().Content.ReadAsStringAsync());

        var expected = new TokenValidationParameters { ConfigurationManager = discovery, ValidAudience = ClientId };
        var token = await new JsonWebTokenHandler().ValidateTokenAsync(tokens.IdToken, expected);
        if (!token.IsValid) throw new SecurityTokenException(token.Exception.Message);
        if (token.ClaimsIdentity.FindFirst("nonce")?.Value != attempt.Nonce)
            throw new SecurityTokenException("The token was made for another sign-in.");

        return UserId.TryParse(token.ClaimsIdentity.FindFirst(UserClaim)?.Value, out var user)
            ? user
            : throw new SecurityTokenException($"The token has no user ID in its claim '{UserClaim}'.");
    }

    public void Dispose() => http.Dispose();
}
