using MathNet.Numerics.LinearAlgebra;

namespace Adcs.Ground.Maths;

/// <summary>An immutable 3 × 3 matrix for desktop code, held by rows.</summary>
internal readonly record struct Matrix3d(Vector3d RowX, Vector3d RowY, Vector3d RowZ)
{
    public static Matrix3d Identity => Diagonal(new(1, 1, 1));

    public double this[int row, int column] => (row == 0 ? RowX : row == 1 ? RowY : RowZ)[column];

    public static Matrix3d Diagonal(Vector3d d) => new(new(d.X, 0, 0), new(0, d.Y, 0), new(0, 0, d.Z));

    public static Matrix3d FromColumns(Vector3d x, Vector3d y, Vector3d z) => new Matrix3d(x, y, z).Transposed();

    public static Vector3d operator *(in Matrix3d m, Vector3d v) => new(m.RowX.Dot(v), m.RowY.Dot(v), m.RowZ.Dot(v));

    public static Matrix3d operator *(in Matrix3d a, in Matrix3d b)
    {
        var t = b.Transposed();
        return new(t * a.RowX, t * a.RowY, t * a.RowZ);
    }

    public static Matrix3d operator *(in Matrix3d m, double k) => new(m.RowX * k, m.RowY * k, m.RowZ * k);

    public static Matrix3d operator +(in Matrix3d a, in Matrix3d b) => new(a.RowX + b.RowX, a.RowY + b.RowY, a.RowZ + b.RowZ);

    public Vector3d Column(int column) => new(RowX[column], RowY[column], RowZ[column]);

    public Matrix3d Transposed() => new(new(RowX.X, RowY.X, RowZ.X), new(RowX.Y, RowY.Y, RowZ.Y), new(RowX.Z, RowY.Z, RowZ.Z));

    public double Determinant() => RowX.Dot(RowY.Cross(RowZ));

    public Matrix3d Inverse() => FromColumns(RowY.Cross(RowZ), RowZ.Cross(RowX), RowX.Cross(RowY)) * (1 / Determinant());

    /// <summary>For a symmetric matrix: its eigenvalues, ascending, and their unit vectors as the columns of a rotation.</summary>
    public (Vector3d Values, Matrix3d Axes) SymmetricEigen()
    {
        var m = this;
        var evd = Matrix<double>.Build.Dense(3, 3, (r, c) => m[r, c]).Evd(Symmetricity.Symmetric);
        Vector3d Axis(int c) => new(evd.EigenVectors[0, c], evd.EigenVectors[1, c], evd.EigenVectors[2, c]);
        var values = new Vector3d(evd.EigenValues[0].Real, evd.EigenValues[1].Real, evd.EigenValues[2].Real);
        return (values, FromColumns(Axis(0), Axis(1), Axis(0).Cross(Axis(1))));
    }
}
