return App.Run(args, Terminal.OfProcess());
