using System.Globalization;

namespace Venue.Api.Triparty;

/// <summary>
/// The text block of a SWIFT MT527, Triparty Collateral Instruction. Parties go by their Venue codes, since the venue
/// knows no accounts at the agent. A cancelled contract's instruction is the cancellation of the first.
/// </summary>
internal static class Mt527
{
    /// <summary>A reference has at most 16 characters.</summary>
    const int ReferenceLength = 16;

    public static string Write(ContractSide side)
    {
        var (contract, terms) = (side.Contract, side.Contract.Terms);
        var deal = contract.Id[^ReferenceLength..];
        var first = $"{(side.ProvidesCash ? 'R' : 'P')}{deal[1..]}";
        var isCancelled = contract.Cancellation is not null;

        string[] lines =
        [
            .. Block("GENL",
            [
                ":28E:1/ONLY",
                $":20C::SEME//{(isCancelled ? $"X{first[..1]}{deal[2..]}" : first)}",
                $":20C::CLCI//{first}",
                $":20C::SCTR//{deal}",
                $":23G:{(isCancelled ? "CANC" : "NEWM")}",
                $":98A::EXRQ//{Date(terms.StartDate)}",
                ":22H::CINT//INIT",
                ":22H::COLA//REPO",
                $":22H::REPR//{(side.ProvidesCash ? "RECE" : "PROV")}",
                $":13B::ELIG//{terms.Basket.ToUpperInvariant()}",
                .. Party("PTYA", side.Own.Member.Code),
                .. Party("PTYB", side.Other.Member.Code),
                .. Party("TRAG", terms.Agent.ToUpperInvariant()),
                .. isCancelled ? Block("LINK", [$":20C::PREV//{first}"]) : [],
            ]),
            .. Block("DEALTRAN",
            [
                $":98A::TERM//{Date(terms.EndDate)}",
                $":19A::TRAA//{terms.Currency}{Number(contract.Amount)}",
                $":92A::PRIC//{(contract.Rate < 0 ? "N" : "")}{Number(Math.Abs(contract.Rate))}",
            ]),
        ];

        return $"{{4:\r\n{string.Join("\r\n", lines)}\r\n-}}";
    }

    static string[] Block(string name, string[] fields) => [$":16R:{name}", .. fields, $":16S:{name}"];

    static string[] Party(string role, string code) => Block("COLLPRTY", [$":95Q::{role}//{code}"]);

    static string Date(LocalDate date) => date.ToString("uuuuMMdd", CultureInfo.InvariantCulture);

    /// <summary>SWIFT always writes a decimal comma.</summary>
    static string Number(decimal value) =>
        value.ToString("0.000000", CultureInfo.InvariantCulture).TrimEnd('0').Replace('.', ',');
}
