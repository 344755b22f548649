using Venue.Cli;

return await VenueCommand.Run(args, Terminal.OfProcess);
