//! The HiGHS backend, and the only `unsafe` code in the workspace: the `highs` crate can neither
//! read a basis nor delete rows, so those calls go to the C interface.
#![allow(unsafe_code)]

use std::ptr::null_mut;

use highs::{ColProblem, Model, Sense};
use highs_sys as ffi;
use highs_sys::HighsInt;

use super::Program;

pub(super) struct Highs {
    model: Model,
    point: Vec<f64>,
    /// Rows that HiGHS has not been given yet, in compressed form.
    floors: Vec<f64>,
    starts: Vec<HighsInt>,
    columns: Vec<HighsInt>,
    slopes: Vec<f64>,
    basis: Vec<(usize, f64)>,
    failed: bool,
}

impl Highs {
    pub(super) fn new(variables: usize) -> Option<Self> {
        let mut problem = ColProblem::new();
        for variable in 1..=variables {
            let gain = f64::from(u8::from(variable == variables));
            problem.add_column::<f64, _, _, _>(gain, .., std::iter::empty::<(highs::Row, f64)>());
        }
        let mut model = problem.try_optimise(Sense::Maximise).ok()?;
        model.make_quiet();
        model.try_set_option("solver", "simplex").ok()?;
        model.try_set_option("presolve", "off").ok()?;
        model.try_set_option("parallel", "off").ok()?;
        model.try_set_option("simplex_iteration_limit", 100_000).ok()?;
        model.try_set_option("primal_feasibility_tolerance", 1e-9).ok()?;
        model.try_set_option("dual_feasibility_tolerance", 1e-9).ok()?;
        let (floors, starts, columns, slopes, basis) = Default::default();
        Some(Self {
            model,
            point: vec![0.0; variables],
            floors,
            starts,
            columns,
            slopes,
            basis,
            failed: false,
        })
    }

    fn flush(&mut self) {
        if self.floors.is_empty() {
            return;
        }
        let ceilings = vec![f64::INFINITY; self.floors.len()];
        // SAFETY: the model is live. `floors`, `ceilings` and `starts` have one entry per new row,
        // `columns` and `slopes` one per non-zero, and HiGHS copies them before it returns.
        let status = unsafe {
            ffi::Highs_addRows(
                self.model.as_mut_ptr(),
                self.floors.len() as HighsInt,
                self.floors.as_ptr(),
                ceilings.as_ptr(),
                self.slopes.len() as HighsInt,
                self.starts.as_ptr(),
                self.columns.as_ptr(),
                self.slopes.as_ptr(),
            )
        };
        self.failed |= status == ffi::STATUS_ERROR;
        self.floors.clear();
        self.starts.clear();
        self.columns.clear();
        self.slopes.clear();
    }
}

impl Program for Highs {
    fn add_row(&mut self, terms: &[(usize, f64)], floor: f64) {
        self.floors.push(floor);
        self.starts.push(self.slopes.len() as HighsInt);
        self.columns.extend(terms.iter().map(|term| term.0 as HighsInt));
        self.slopes.extend(terms.iter().map(|term| term.1));
    }

    fn retain_rows(&mut self, keep: &[bool]) {
        self.flush();
        let mut mask: Vec<_> = keep.iter().map(|&kept| HighsInt::from(!kept)).collect();
        mask.resize(self.model.num_rows(), 0);
        // SAFETY: the model is live, and `mask` has one entry per row for HiGHS to read and write.
        let status =
            unsafe { ffi::Highs_deleteRowsByMask(self.model.as_mut_ptr(), mask.as_mut_ptr()) };
        self.failed |= status == ffi::STATUS_ERROR;
    }

    fn solve(&mut self) -> Option<&[f64]> {
        self.flush();
        let model = self.model.as_mut_ptr();
        // SAFETY: the model is live, and nothing else uses it during these calls.
        let optimal = unsafe {
            ffi::Highs_run(model) != ffi::STATUS_ERROR
                && ffi::Highs_getModelStatus(model) == ffi::MODEL_STATUS_OPTIMAL
        };
        if self.failed || !optimal {
            return None;
        }
        let rows = self.model.num_rows();
        let (mut duals, mut row_status, mut column_status) =
            (vec![0.0; rows], vec![0; rows], vec![0; self.point.len()]);
        // SAFETY: the model is live and solved. Each array has one entry per column or per row, as
        // its place in the call requires, and `Highs_getSolution` skips the null ones.
        unsafe {
            ffi::Highs_getSolution(
                model,
                self.point.as_mut_ptr(),
                null_mut(),
                null_mut(),
                duals.as_mut_ptr(),
            );
            ffi::Highs_getBasis(model, column_status.as_mut_ptr(), row_status.as_mut_ptr());
        }
        // HiGHS calls a row basic when its slack is, which is when the row does not bind.
        let binding = (0..rows).filter(|&row| row_status[row] != ffi::kHighsBasisStatusBasic);
        self.basis = binding.map(|row| (row, -duals[row])).collect();
        Some(&self.point)
    }

    fn basis(&self) -> Vec<(usize, f64)> {
        self.basis.clone()
    }
}
