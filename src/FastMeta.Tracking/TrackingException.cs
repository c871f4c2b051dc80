namespace FastMeta.Tracking;

/// <summary>Something the user can put right. The message is printed, with no stack trace.</summary>
internal sealed class TrackingException(string message) : Exception(message);
