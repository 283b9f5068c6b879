namespace Bernoulli

/// How the free boundary is found.
type Method =
    /// High-order elements with Gauss–Newton on the shape, refined until the tolerance is met.
    | Newton = 0
    /// The paper's projected gradient on a Bézier control polygon.
    | Gradient = 1
    /// A projected quasi-Newton method on the same polygons.
    | Lbfgs = 2

/// What the gradient and L-BFGS methods minimise.
type Objective =
    /// J_ε = ∫_Ω (u₂,ε − u₁)², the paper's choice.
    | Penalized = 0
    /// (B₁): ∫_Γ (∂ₙu₁ + Q)².
    | Neumann = 1
    /// (B₂): ∫_Γ u₂².
    | Dirichlet = 2
    /// (B₃): ∫_Ω (u₁ − u₂)².
    | Gap = 3
    /// ∫_Ω |∇(u₁ − u₂)|². R. V. Kohn and M. Vogelius, "Relaxation of a variational method for impedance computed
    /// tomography", Comm. Pure Appl. Math. 40 (1987).
    | KohnVogelius = 4

/// The condition that u₂,ε meets on L, the part of the wall between K and the tips. Only J_ε depends on it.
type Wall =
    /// u = 0 is kept on L, as the paper's adjoint and its figures imply.
    | Dirichlet = 0
    /// ∂ₙu + ψ_ε u = −Q holds on L too, as the paper's text says.
    | Robin = 1

/// The inner product in which the gradient and L-BFGS methods take the gradient.
type InnerProduct =
    /// Measures how far the curve moves along its normal, keeps the polygon in order near the wall, and finds the tips.
    | Curve = 0
    /// Measures how far the control points move, as the paper does.
    | Euclidean = 1

/// A descent of the user's own. Its steps are code, so a stored result keeps only the texts.
[<NoComparison>]
type internal OwnDescent =
    { Name: string
      Formula: string
      Steps: obj option }

    static member RequireName(name: string) : string =
        Require.count WallLimits.nameLength "length of the name" (Require.notNull "name" name).Length
        |> ignore<int>

        name

/// Where a solve starts.
type internal Start =
    | Automatic
    /// The half-circle of the paper's section 7, scaled with K.
    | HalfCircle
    | Given of Shape
