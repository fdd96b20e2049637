using System;
using FlightAdcs.Algorithms.Geometry;

namespace FlightAdcs.Algorithms.Environment
{
    /// <summary>
    /// Near-Earth SGP4 with WGS-72 constants: the theory of Spacetrack Report 3, with the corrections of Vallado et al.
    /// (AIAA 2006-6753). Short names are the report's symbols. Inside, lengths are Earth radii and times are minutes.
    /// </summary>
    public sealed class Sgp4
    {
        public const double EarthRadiusM = 6378135;

        // The square root of GM = 398600.8 km³/s², in Earth radii and minutes.
        private const double Ke = 0.07436691613317342;
        private const double J2 = 0.001082616;
        private const double J3OverJ2 = -0.00000253881 / J2;
        private const double J4 = -0.00000165597;
        private const double RadiiPerKm = 1000 / EarthRadiusM;
        private const double TwoPi = Scalar.TwoPi;

        // Sixty years: far past any use, and short enough that the drag polynomials stay in range.
        private const double LongestSeconds = 2e9;

        public long EpochUtcMilliseconds;

        /// <summary>The mean semi-major axis at the epoch (Brouwer's).</summary>
        public double SemiMajorAxisM;

        private Sgp4Status _status = Sgp4Status.NoElements;
        private double _a0, _n0, _e0, _i0, _node0, _perigee0, _anomaly0, _cosI, _sinI;
        private double _anomalyRate, _perigeeRate, _nodeRate;
        private double _c1, _c4, _c5, _d2, _d3, _d4, _l3, _l4, _l5;
        private double _nodeDrag, _perigeeDrag, _anomalyDrag, _eta, _cubeAtEpoch, _sinAnomaly0;
        private double _longPeriodL, _longPeriodY;

        /// <summary>Takes new elements without allocating. After a refusal, <see cref="Propagate"/> repeats its status.</summary>
        public Sgp4Status Initialize(OrbitElements elements)
        {
            _status = Accept(elements);
            if (_status == Sgp4Status.Ok)
            {
                PrepareGravity();
                PrepareDrag(elements.BStar);
            }

            return _status;
        }

        /// <summary>The state in TEME at a UTC time. The vectors are left alone unless the status is Ok.</summary>
        public Sgp4Status PropagateTo(long utcMilliseconds, Vec3 positionM, Vec3 velocityMPerSec) =>
            Propagate((utcMilliseconds - EpochUtcMilliseconds) * 0.001, positionM, velocityMPerSec);

        /// <summary>The state in TEME at a time from the epoch. The vectors are left alone unless the status is Ok.</summary>
        public Sgp4Status Propagate(double secondsFromEpoch, Vec3 positionM, Vec3 velocityMPerSec)
        {
            if (_status != Sgp4Status.Ok)
            {
                return _status;
            }

            if (!Within(secondsFromEpoch, -LongestSeconds, LongestSeconds))
            {
                return Sgp4Status.Invalid;
            }

            // Secular gravity and drag. Angles are reduced with double operators before Math narrows them to float.
            double t = secondsFromEpoch / 60, t2 = t * t;
            double anomaly = (_anomaly0 + _anomalyRate * t) % TwoPi;
            double perigee = (_perigee0 + _perigeeRate * t) % TwoPi;
            double node = (_node0 + _nodeRate * t + _nodeDrag * t2) % TwoPi;
            double cube = 1 + _eta * Math.Cos(anomaly);
            double shift = _perigeeDrag * t + _anomalyDrag * (cube * cube * cube - _cubeAtEpoch);
            double shrink = 1 - t * (_c1 + t * (_d2 + t * (_d3 + t * _d4)));
            double e = _e0 - _c4 * t - _c5 * (Math.Sin((anomaly + shift) % TwoPi) - _sinAnomaly0);
            double latitude = anomaly + perigee + _n0 * t2 * (1.5 * _c1 + t * (_l3 + t * (_l4 + t * _l5)));
            perigee = (perigee - shift) % TwoPi;

            // Long after decay the polynomial passes through zero, and its square would bring the satellite back.
            if (!(0.5 < shrink && -0.001 <= e && e < 0.999))
            {
                return Sgp4Status.Decayed;
            }

            e = e < 1e-6 ? 1e-6 : e;
            double a = _a0 * shrink * shrink;

            // Long-period terms of J3.
            double inverseP = 1 / (a * (1 - e * e));
            double ex = e * Math.Cos(perigee);
            double ey = e * Math.Sin(perigee) + inverseP * _longPeriodY;
            latitude = (latitude + inverseP * _longPeriodL * ex) % TwoPi;
            return Osculate(a, ex, ey, latitude, node, positionM, velocityMPerSec);
        }

        private static bool Within(double x, double low, double high) => Scalar.IsFinite(x) && low <= x && x <= high;

        /// <summary>The semi-major axis of a mean motion. One Newton step restores the digits that a board's Pow drops.</summary>
        private static double AxisOf(double radPerMinute)
        {
            double cube = Ke * Ke / (radPerMinute * radPerMinute);
            double a = Math.Pow(cube, 1.0 / 3);
            return (2 * a + cube / (a * a)) / 3;
        }

        private Sgp4Status Accept(OrbitElements elements)
        {
            double kozai = elements.MeanMotionRadPerSec * 60, e = elements.Eccentricity;
            if (!(Within(kozai, 1e-6, 0.1) && Within(e, 0, 0.9999999) && Within(elements.InclinationRad, 0, Math.PI + 1e-6)
                && Within(elements.AscendingNodeRad, -7, 7) && Within(elements.ArgumentOfPerigeeRad, -7, 7)
                && Within(elements.MeanAnomalyRad, -7, 7) && Within(elements.BStar, -10, 10)))
            {
                return Sgp4Status.Invalid;
            }

            // No orbit this eccentric clears the ground in under 225 minutes, and the series below would not converge.
            if (0.9 < e)
            {
                return kozai <= TwoPi / 225 ? Sgp4Status.DeepSpace : Sgp4Status.Invalid;
            }

            EpochUtcMilliseconds = elements.EpochUtcMilliseconds;
            _e0 = e;
            _i0 = elements.InclinationRad;
            _node0 = elements.AscendingNodeRad;
            _perigee0 = elements.ArgumentOfPerigeeRad;
            _anomaly0 = elements.MeanAnomalyRad;
            _cosI = Math.Cos(_i0);
            _sinI = Math.Sin(_i0);

            // From Kozai's mean motion to Brouwer's.
            double beta2 = 1 - e * e;
            double oblateness = 0.75 * J2 * (3 * _cosI * _cosI - 1) / (beta2 * Scalar.Sqrt(beta2));
            double a = AxisOf(kozai);
            double delta = oblateness / (a * a);
            a *= 1 - delta * (1.0 / 3 + delta * (1 + delta * (134.0 / 81)));
            _n0 = kozai / (1 + oblateness / (a * a));
            _a0 = AxisOf(_n0);
            SemiMajorAxisM = _a0 * EarthRadiusM;
            return _n0 <= TwoPi / 225 ? Sgp4Status.DeepSpace : _a0 < 1 ? Sgp4Status.Invalid : Sgp4Status.Ok;
        }

        private void PrepareGravity()
        {
            double cosI = _cosI, cos2 = cosI * cosI, cos4 = cos2 * cos2;
            double beta2 = 1 - _e0 * _e0, beta = Scalar.Sqrt(beta2);
            double inverseP2 = 1 / (_a0 * _a0 * beta2 * beta2);
            double first = 1.5 * J2 * inverseP2 * _n0;
            double second = 0.5 * first * J2 * inverseP2;
            double fourth = -15.0 / 32 * J4 * inverseP2 * inverseP2 * _n0;
            _anomalyRate = _n0 + beta * (first * (3 * cos2 - 1) / 2 + second * (13 - 78 * cos2 + 137 * cos4) / 16);
            _perigeeRate = first * (5 * cos2 - 1) / 2 + second * (7 - 114 * cos2 + 395 * cos4) / 16
                + fourth * (3 - 36 * cos2 + 49 * cos4);
            _nodeRate = cosI * (second * (4 - 19 * cos2) / 2 + 2 * fourth * (3 - 7 * cos2) - first);
            _longPeriodY = -0.5 * J3OverJ2 * _sinI;
            _longPeriodL = 0.5 * _longPeriodY * (3 + 5 * cosI) / Scalar.Max(1 + cosI, 1.5e-12);
        }

        private void PrepareDrag(double bStar)
        {
            double a = _a0, e = _e0, beta2 = 1 - e * e, cos2 = _cosI * _cosI, legendre = 3 * cos2 - 1;

            // The density is a power law above a base height, which is lowered for perigees under 156 km.
            double perigeeKm = (a * (1 - e) - 1) / RadiiPerKm;
            double baseKm = Scalar.Clamp(perigeeKm - 78, 20, 78);
            double s = 1 + baseKm * RadiiPerKm;
            double xi = 1 / Scalar.Max(a - s, 1e-9);
            double eta = a * e * xi, eta2 = eta * eta, eEta = e * eta;
            double psi2 = Scalar.Max(Scalar.Abs(1 - eta2), 1e-9);
            double density = (120 - baseKm) * RadiiPerKm * xi;
            density *= density;
            density *= density * bStar;
            double k = density / (psi2 * psi2 * psi2 * Scalar.Sqrt(psi2));

            double c1 = k * _n0 * (a * (1 + 1.5 * eta2 + eEta * (4 + eta2)) + 0.375 * J2 * xi / psi2 * legendre * (8 + 3 * eta2 * (8 + eta2)));
            double zonal = -3 * legendre * (1 - 2 * eEta + eta2 * (1.5 - 0.5 * eEta))
                + 0.75 * (1 - cos2) * (2 * eta2 - eEta * (1 + eta2)) * Math.Cos(2 * _perigee0);
            _c1 = c1;
            _c4 = 2 * _n0 * k * a * beta2 * (eta * (2 + 0.5 * eta2) + e * (0.5 + 2 * eta2) - J2 * xi / (a * psi2) * zonal);
            _nodeDrag = -5.25 * J2 * _n0 * _cosI * c1 / (a * a * beta2);
            _c5 = _d2 = _d3 = _d4 = _l3 = _l4 = _l5 = _perigeeDrag = _anomalyDrag = 0;
            _eta = eta;
            double cube = 1 + eta * Math.Cos(_anomaly0);
            _cubeAtEpoch = cube * cube * cube;
            _sinAnomaly0 = Math.Sin(_anomaly0);

            // The theory drops its higher drag terms for low perigees, and those that divide by e for round orbits.
            if (perigeeKm < 220)
            {
                return;
            }

            if (1e-4 < e)
            {
                _perigeeDrag = -2 * density * xi * J3OverJ2 * _n0 * _sinI / e * Math.Cos(_perigee0);
                _anomalyDrag = -2.0 / 3 * density / eEta;
            }

            double c1Squared = c1 * c1;
            double d2 = 4 * a * xi * c1Squared;
            double d3 = d2 * xi * c1 * (17 * a + s) / 3;
            double d4 = d2 * xi * xi * c1Squared * a * (221 * a + 31 * s) / 6;
            _c5 = 2 * k * a * beta2 * (1 + 2.75 * (eta2 + eEta) + eEta * eta2);
            _d2 = d2;
            _d3 = d3;
            _d4 = d4;
            _l3 = d2 + 2 * c1Squared;
            _l4 = (3 * d3 + c1 * (12 * d2 + 10 * c1Squared)) / 4;
            _l5 = (3 * d4 + 12 * c1 * d3 + 6 * d2 * d2 + 15 * c1Squared * (2 * d2 + c1Squared)) / 5;
        }

        /// <summary>Solves Kepler's equation, adds the short-period terms of J2 and turns the result into vectors.</summary>
        private Sgp4Status Osculate(double a, double ex, double ey, double meanLatitude, double node, Vec3 positionM, Vec3 velocityMPerSec)
        {
            double beta2 = 1 - ex * ex - ey * ey;
            if (!(1e-3 < beta2))
            {
                return Sgp4Status.Decayed;
            }

            double angle = meanLatitude, sin = 0, cos = 1, step = 1;
            for (int turn = 0; turn < 10 && (step < -1e-5 || 1e-5 < step); turn++)
            {
                sin = Math.Sin(angle);
                cos = Math.Cos(angle);
                step = (meanLatitude - angle + ex * sin - ey * cos) / (1 - ex * cos - ey * sin);
                step = step < -0.95 ? -0.95 : 0.95 < step ? 0.95 : step;
                angle += step;
            }

            // The last step is too small for a board's Sin and Cos, so it turns their results instead.
            double turnedSin = sin + step * cos;
            cos -= step * sin;
            sin = turnedSin;

            double beta = Scalar.Sqrt(beta2), rootA = Scalar.Sqrt(a);
            double eSin = ex * sin - ey * cos;
            double r = a * (1 - ex * cos - ey * sin);
            double bend = eSin / (1 + beta);
            double sinU = a / r * (sin - ey - ex * bend);
            double cosU = a / r * (cos - ex + ey * bend);
            double sin2U = 2 * sinU * cosU, cos2U = 1 - 2 * sinU * sinU;

            double p = a * beta2, k1 = 0.5 * J2 / p, k2 = k1 / p;
            double cosI = _cosI, cos2 = cosI * cosI, sin2 = 1 - cos2, legendre = 3 * cos2 - 1;
            double radius = r * (1 - 1.5 * k2 * beta * legendre) + 0.5 * k1 * sin2 * cos2U;
            if (!(1 <= radius && radius < 10))
            {
                return Sgp4Status.Decayed;
            }

            const double MPerSec = EarthRadiusM * Ke / 60;
            double wobble = k1 / (a * rootA);
            double radialSpeed = MPerSec * (rootA * eSin / r - wobble * sin2 * sin2U);
            double forwardSpeed = MPerSec * (rootA * beta / r + wobble * (sin2 * cos2U + 1.5 * legendre));

            double du = -0.25 * k2 * (7 * cos2 - 1) * sin2U, cosDu = 1 - 0.5 * du * du;
            sin = sinU * cosDu + cosU * du;
            cos = cosU * cosDu - sinU * du;
            double di = 1.5 * k2 * cosI * _sinI * cos2U, cosDi = 1 - 0.5 * di * di;
            node += 1.5 * k2 * cosI * sin2U;

            // The orbit's plane is spanned by the node's direction n and the direction m a quarter turn later.
            double nx = Math.Cos(node), ny = Math.Sin(node);
            double tilt = cosI * cosDi - _sinI * di;
            double mx = -ny * tilt, my = nx * tilt, mz = _sinI * cosDi + cosI * di;
            radius *= EarthRadiusM;
            double alongN = radius * cos, alongM = radius * sin;
            positionM.Set(alongN * nx + alongM * mx, alongN * ny + alongM * my, alongM * mz);
            alongN = radialSpeed * cos - forwardSpeed * sin;
            alongM = radialSpeed * sin + forwardSpeed * cos;
            velocityMPerSec.Set(alongN * nx + alongM * mx, alongN * ny + alongM * my, alongM * mz);
            return Sgp4Status.Ok;
        }
    }
}
