using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.Extensions.Configuration;
using Venue.Azure;

namespace Venue.Fix;

internal static class Tls
{
    /// <summary>The setting is a PKCS #12 file's path or, as Key Vault gives it, its contents in Base64.</summary>
    public static SslStreamCertificateContext? CertificateIn(IConfiguration configuration)
    {
        if (configuration["Fix:Certificate"] is not { Length: > 0 } setting) return null;

        try
        {
            var bytes = File.Exists(setting) ? File.ReadAllBytes(setting) : Convert.FromBase64String(setting);
            var chain = X509CertificateLoader.LoadPkcs12Collection(bytes, configuration["Fix:CertificatePassword"]);
            var own = chain.FirstOrDefault(each => each.HasPrivateKey) ?? throw new CryptographicException();

            return SslStreamCertificateContext.Create(own, chain, offline: true);
        }
        catch (Exception exception)
            when (exception is FormatException or CryptographicException or IOException or UnauthorizedAccessException)
        {
            throw new SettingsException(
                "VENUE_Fix__Certificate must be a PKCS #12 file with its private key, by path or in Base64, and "
                + "VENUE_Fix__CertificatePassword its password.");
        }
    }
}
