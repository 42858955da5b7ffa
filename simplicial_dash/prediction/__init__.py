"""The natural correlations and the giant component, predicted without sampling."""

from .giant import giant_share
from .predicting import PREDICTED_ENSEMBLES, Prediction, predict, predict_counted

__all__ = ["PREDICTED_ENSEMBLES", "Prediction", "giant_share", "predict", "predict_counted"]
