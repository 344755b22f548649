namespace Venue.Api.Tests.Simulation;

/// <summary>Mistakes that the auditor must catch. Each is planted at a port, and not in the product.</summary>
enum PlantedBug
{
    None,
    AnswerBeforeCommit,
    NoDuplicateCheckOfCommands,
    NoDuplicateCheckOfDeliveries,
    OutboxMovesOnBeforeDelivery,
    ViewCursorBeforeDocuments,
    FailedRouteIsSkipped,
    FailedProjectionIsSkipped,
    StuckStepIsLeft,
    BooksHearOfNoOutage,
    StreamsCatchUpAlone,
    ClockJumpsUnnoticed,
    ViewsTrustedAfterCrash,
}
