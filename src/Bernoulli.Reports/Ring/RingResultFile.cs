namespace Bernoulli.Reports;

/// <summary>Results of ring problems as JSON, as <see cref="OutcomeFile"/> writes and reads them.</summary>
public static class RingResultFile
{
    /// <inheritdoc cref="OutcomeFile.Write"/>
    public static void Write(RingOutcome outcome, Stream stream) => RingCodec.Instance.Write(outcome, stream);

    /// <summary>Reads an outcome from a file. The flux is used only in place of a function.</summary>
    public static RingOutcome Load(string path, Flux? flux = null) => Load(path, flux, null);

    /// <summary>The same from the rest of a stream, which is left open.</summary>
    public static RingOutcome Read(Stream stream, Flux? flux = null) => Read(stream, flux, null);

    /// <summary>Reads an outcome from a file. The flux and the boundary value only stand in for functions.</summary>
    public static RingOutcome Load(string path, Flux? flux, BoundaryValue? boundaryValue) =>
        (RingOutcome)new RingCodec(boundaryValue).Read(StoredResult.Load(InputFile.At(path)), flux);

    /// <summary>The same from the rest of a stream, which is left open.</summary>
    public static RingOutcome Read(Stream stream, Flux? flux, BoundaryValue? boundaryValue) =>
        (RingOutcome)new RingCodec(boundaryValue).Read(StoredResult.Load(InputFile.Of(stream)), flux);
}
