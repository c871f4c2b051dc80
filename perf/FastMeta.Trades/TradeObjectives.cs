using FastMeta.Trades.Chemistry;
using FastMeta.Trades.Control;
using FastMeta.Trades.Energy;
using FastMeta.Trades.Finance;
using FastMeta.Trades.Mechanics;
using FastMeta.Trades.Robotics;
using FastMeta.Trades.Signals;
using FastMeta.Trades.Statistics;

namespace FastMeta.Trades;

/// <summary>Does something with an objective, whose type it must know to reach the kernel.</summary>
public interface ITradeVisitor<out TResult>
{
    TResult Visit<TObjective>(TObjective objective, SearchSpace space)
        where TObjective : struct, IObjective;
}

/// <summary>
/// Objectives in the styles of several trades, on invented data. They show how much ordinary C# the generator lifts,
/// so when one is refused or slow, it is the generator that should change.
/// </summary>
public static class TradeObjectives
{
    public static IEnumerable<TResult> VisitAll<TResult>(ITradeVisitor<TResult> visitor)
    {
        yield return visitor.Visit(MorseCluster.Example, MorseCluster.Space);
        yield return visitor.Visit(PeakFitting.Example, PeakFitting.Space);
        yield return visitor.Visit(ReactionKinetics.Example, ReactionKinetics.Space);
        yield return visitor.Visit(VapourLiquid.Example, VapourLiquid.Space);
        yield return visitor.Visit(CartPole.Example, CartPole.Space);
        yield return visitor.Visit(KalmanTuning.Example, KalmanTuning.Space);
        yield return visitor.Visit(LoopShaping.Example, LoopShaping.Space);
        yield return visitor.Visit(PidTuning.Example, PidTuning.Space);
        yield return visitor.Visit(BatteryDispatch.Example, BatteryDispatch.Space);
        yield return visitor.Visit(SolarCell.Example, SolarCell.Space);
        yield return visitor.Visit(WindFarm.Example, WindFarm.Space);
        yield return visitor.Visit(ExpectedShortfall.Example, ExpectedShortfall.Space);
        yield return visitor.Visit(Garch.Example, Garch.Space);
        yield return visitor.Visit(HestonCalibration.Example, HestonCalibration.Space);
        yield return visitor.Visit(YieldCurve.Example, YieldCurve.Space);
        yield return visitor.Visit(TrussSizing.Example, TrussSizing.Space);
        yield return visitor.Visit(CameraPose.Example, CameraPose.Space);
        yield return visitor.Visit(InverseKinematics.Example, InverseKinematics.Space);
        yield return visitor.Visit(PathPlanning.Example, PathPlanning.Space);
        yield return visitor.Visit(AntennaArray.Example, AntennaArray.Space);
        yield return visitor.Visit(EchoDelays.Example, EchoDelays.Space);
        yield return visitor.Visit(IirFilter.Example, IirFilter.Space);
        yield return visitor.Visit(CountRegression.Example, CountRegression.Space);
        yield return visitor.Visit(GaussianMixture.Example, GaussianMixture.Space);
        yield return visitor.Visit(WeibullSurvival.Example, WeibullSurvival.Space);
    }
}
