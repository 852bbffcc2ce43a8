"""Project keys of the tests on a layer, from which its missing values are derived."""

from pydantic import Field

from loadpath.checks.codes.gb50007.fak_tables import FakSoil, FakState
from loadpath.project.base import NotNegative, Number, Positive, Section


class SoilTestKeys(Section):
    """Keys of a layer besides its design values."""

    W_p: Number | None = Field(None, ge=0, le=5, description="plastic limit, as a fraction", examples=[0.22])
    gamma_s_kN_m3: Number | None = Field(
        None, ge=11, le=40, description="unit weight of the particles", examples=[27.0]
    )
    sieves_mm: tuple[Positive, ...] | None = Field(
        None, description="sieve sizes of the grading", examples=[[2, 0.5, 0.25, 0.1]]
    )
    coarser_percent: tuple[NotNegative, ...] | None = Field(
        None, description="share of the dry mass that is coarser than each of sieves_mm", examples=[[5, 30, 62, 90]]
    )
    organic: Number | None = Field(None, ge=0, le=1, description="organic content, as a fraction", examples=[0.02])
    free_swell: Number | None = Field(None, ge=0, le=1, description="strain on soaking without load", examples=[0.02])
    shear_p_kPa: tuple[NotNegative, ...] | None = Field(
        None, description="normal stress of each shear test", examples=[[100, 200, 300, 100, 200, 300]]
    )
    shear_tau_kPa: tuple[NotNegative, ...] | None = Field(
        None, description="strength of each shear test; gives φ and c", examples=[[52, 88, 121, 47, 80, 118]]
    )
    gamma_tests_kN_m3: tuple[Positive, ...] | None = Field(
        None, description="unit weight of each sample", examples=[[18.6, 19.1, 18.8, 19.4, 18.5, 19.0]]
    )
    rock_tests_MPa: tuple[Positive, ...] | None = Field(
        None, description="saturated strength of each rock specimen", examples=[[12, 15, 11, 14, 16, 13]]
    )
    fak_table: FakSoil | None = Field(
        None, description="read a preliminary fak_kPa from the provincial tables of this soil", examples=["cohesive"]
    )
    fak_state: FakState | None = Field(
        None, description="weathering of rock or density of gravel, for fak_table", examples=["medium dense"]
    )
    spt_N: NotNegative | None = Field(None, description="standard penetration blows, for fak_table", examples=[15])
    N63_5: NotNegative | None = Field(None, description="heavy dynamic probe blows, for fak_table", examples=[8])
    N10: NotNegative | None = Field(None, description="light dynamic probe blows, for fak_table", examples=[20])
    qc_MPa: NotNegative | None = Field(None, description="cone resistance, for fak_table", examples=[6.0])
    ps_MPa: NotNegative | None = Field(None, description="single-bridge cone resistance, for fak_table", examples=[1.5])
